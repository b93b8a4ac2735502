C     An isotropic solid that loses stiffness under cycles, as a VUMAT.
C     Its damage grows as dD/dN = (Sa / Sf)^m. Sa is the amplitude of
C     the stress in its undamaged share. At D = 0.5 it breaks.
C
C     Constants:  1 E  2 nu  3 Sf  4 m
C                 5 the share of the stiffness that one jump may take
C     State variables:  1 D  2 jump  3 load ratio
C                       4 limit of the next jump  5 to 10 the strain
C     The deck names 2 to 4 in *User Fatigue.
      subroutine vumat(
     &  nblock, ndir, nshr, nstatev, nfieldv, nprops, lanneal,
     &  stepTime, totalTime, dt, cmname, coordMp, charLength,
     &  props, density, strainInc, relSpinInc,
     &  tempOld, stretchOld, defgradOld, fieldOld,
     &  stressOld, stateOld, enerInternOld, enerInelasOld,
     &  tempNew, stretchNew, defgradNew, fieldNew,
     &  stressNew, stateNew, enerInternNew, enerInelasNew)
      include 'vaba_param.inc'
      character*80 cmname
      dimension props(nprops), strainInc(nblock,6), stressNew(nblock,6),
     &  stateOld(nblock,nstatev), stateNew(nblock,nstatev),
     &  strain(6), stress(6)
      parameter (broken = 0.5d0, residual = 1d-3)

      twiceG = props(1) / (1 + props(2))
      alambda = twiceG * props(2) / (1 - 2 * props(2))

      do k = 1, nblock
        strain = stateOld(k,5:10) + strainInc(k,1:6)
        stress = twiceG * strain
        stress(1:3) = stress(1:3) + alambda * sum(strain(1:3))

C       The uniaxial stress that stores the same energy.
        work = sum(stress * strain) + sum(stress(4:6) * strain(4:6))
        peak = sqrt(props(1) * max(work, 0d0))

C       The jump is zero in all calls but one, which is at the peak.
        cycles = stateOld(k,2)
        ratio = stateOld(k,3)
        rate = (peak * (1 - ratio) / (2 * props(3))) ** props(4)
        damage = stateOld(k,1) + cycles * rate

C       A point that has broken, or does not wear, sets no limit.
        alimit = 0
        if (damage .ge. broken) then
          damage = 1 - residual
        else if (rate .gt. 1d-30) then
          alimit = props(5) * (1 - damage) / rate
        end if

        stressNew(k,1:6) = (1 - damage) * stress
        stateNew(k,1) = damage
        stateNew(k,2) = cycles
        stateNew(k,3) = ratio
        stateNew(k,4) = alimit
        stateNew(k,5:10) = strain
      end do
      end
